programs = ['crossings', 'topology']
