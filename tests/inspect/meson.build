programs = ['cylinders', 'health', 'measure', 'section']
helpers = files('parts.c')
