programs = ['topology']
