programs = ['reuse', 'revising']
