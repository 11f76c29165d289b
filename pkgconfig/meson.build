pkgconfig = import('pkgconfig')

pkgconfig.generate(libsdtp,
  name: 'sdtp',
  description: 'Scheduling with several time windows on each point',
)
