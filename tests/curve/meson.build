programs = ['afd', 'lines', 'tessellator']
