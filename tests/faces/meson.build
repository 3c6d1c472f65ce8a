programs = ['cylinders', 'edges']
