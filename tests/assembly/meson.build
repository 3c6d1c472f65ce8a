programs = ['clashes', 'disassembly', 'mass', 'parts-list']
helpers = files('solids.c')
