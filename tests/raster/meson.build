programs = ['coverage', 'dashes', 'lines', 'repeatability', 'section', 'shading', 'textures']
helpers = files('picture.c')
