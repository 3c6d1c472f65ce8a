programs = ['strokes']
