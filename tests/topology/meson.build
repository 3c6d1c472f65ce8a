programs = ['edges', 'topology']
