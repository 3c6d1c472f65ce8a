programs = ['camera', 'derive', 'settings']
