programs = ['document', 'output', 'picture', 'vectors']
