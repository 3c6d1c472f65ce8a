programs = ['arcs', 'kinds', 'patches', 'properties']
helpers = files('drawn.c')
