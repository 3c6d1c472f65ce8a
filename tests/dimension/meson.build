programs = ['anchors']
