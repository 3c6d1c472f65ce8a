programs = ['cylinders', 'health', 'measure']
