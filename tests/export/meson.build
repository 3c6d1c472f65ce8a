programs = ['memory', 'picture', 'vectors']
