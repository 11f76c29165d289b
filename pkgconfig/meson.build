pkgconfig = import('pkgconfig')

pkgconfig.generate(libsdtp,
  name: 'sdtp',
  description: 'Scheduling with several time windows on each point',
)

if models_dep.found()
  pkgconfig.generate(libsdtp_models,
    name: 'sdtp-models',
    description: 'The ILP, CP and SCP models for libsdtp, on CBC and Gecode',
    requires: libsdtp,
    libraries_private: '-lstdc++',
  )
endif
