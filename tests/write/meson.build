programs = ['document', 'output', 'picture']
