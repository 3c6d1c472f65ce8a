programs = ['colour', 'number-parse', 'parallel', 'piece', 'print']
