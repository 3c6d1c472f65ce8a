programs = ['arcs', 'kinds', 'patches', 'properties', 'trims']
helpers = files('drawn.c')
