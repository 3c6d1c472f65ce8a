programs = ['cylinders', 'edges', 'recognition']
