programs = ['features', 'topology']
