programs = ['arcs', 'kinds', 'patches', 'properties', 'slivers', 'trims']
helpers = files('drawn.c')
