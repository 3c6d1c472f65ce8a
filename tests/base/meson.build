programs = ['colour', 'parallel', 'piece', 'print']
