programs = ['compose']
