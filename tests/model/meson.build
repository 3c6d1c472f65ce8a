programs = ['camera', 'derive', 'settings', 'standards']
