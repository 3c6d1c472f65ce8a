programs = ['coverage', 'dashes', 'lines', 'patches', 'repeatability', 'section', 'shading', 'textures']
helpers = files('picture.c')
