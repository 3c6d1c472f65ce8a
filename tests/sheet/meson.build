programs = ['anchors', 'strokes']
