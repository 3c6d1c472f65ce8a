programs = ['cache', 'colour', 'number-parse', 'parallel', 'piece', 'print']
