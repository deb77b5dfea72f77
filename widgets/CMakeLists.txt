file(GLOB widget_sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(serialglow_widgets STATIC ${widget_sources})
use_moc(serialglow_widgets)
target_link_libraries(serialglow_widgets PUBLIC SerialGlow::core Qt6::Widgets)
