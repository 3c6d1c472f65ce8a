programs = ['document', 'output']
