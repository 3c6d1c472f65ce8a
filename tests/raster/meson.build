programs = ['coverage', 'dashes', 'folded', 'lines', 'patches', 'repeatability', 'resting', 'section', 'shading', 'textures']
helpers = files('picture.c')
