programs = ['arcs', 'kinds', 'properties']
helpers = files('drawn.c')
