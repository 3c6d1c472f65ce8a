programs = ['colour', 'parallel', 'print']
