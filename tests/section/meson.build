programs = ['section']
