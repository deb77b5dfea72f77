file(GLOB widget_sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(serialglow_widgets STATIC ${widget_sources})
set_target_properties(serialglow_widgets PROPERTIES AUTOMOC ON)
target_link_libraries(serialglow_widgets PUBLIC SerialGlow::core Qt6::Widgets)
