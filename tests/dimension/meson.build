programs = ['anchors', 'plan', 'rank']
