programs = ['coverage', 'dashes', 'lines', 'patches', 'repeatability', 'resting', 'section', 'shading', 'textures']
helpers = files('picture.c')
