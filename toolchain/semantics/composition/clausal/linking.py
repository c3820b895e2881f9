def link(*a): pass
