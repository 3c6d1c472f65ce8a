programs = ['health', 'measure']
