programs = ['arcs', 'cuts', 'kinds', 'patches', 'properties']
helpers = files('drawn.c')
