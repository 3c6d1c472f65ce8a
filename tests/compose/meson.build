programs = ['compose', 'loader']
