programs = ['afd', 'lines', 'mending', 'tessellator']
