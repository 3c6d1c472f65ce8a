programs = ['silhouette', 'strokes']
