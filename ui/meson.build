resources = import('gnome').compile_resources('resources', 'burin.gresource.xml', c_name: 'burin')
