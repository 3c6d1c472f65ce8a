programs = ['colour', 'parallel']
