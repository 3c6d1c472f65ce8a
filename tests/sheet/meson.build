programs = ['reuse']
