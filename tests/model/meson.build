programs = ['camera', 'settings']
