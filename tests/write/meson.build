programs = ['output']
