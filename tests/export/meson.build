programs = ['picture', 'vectors']
