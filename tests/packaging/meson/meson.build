project('host', 'c')

executable('host', 'host.c', dependencies: dependency('sdtp', version: '>=1.0'))
executable('host-static', 'host.c', dependencies: dependency('sdtp', static: true))
