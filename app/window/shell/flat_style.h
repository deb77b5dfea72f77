#pragma once

#include <QProxyStyle>

namespace serialglow {

/// Paints controls as flat shapes in the palette's colours. It builds on Fusion, which is the one style that
/// follows a palette on every system.
class FlatStyle final : public QProxyStyle {
public:
    /// Set this property on a button that opens a panel. It then looks like a tab, and not like an action.
    static constexpr const char* opensPanel = "opensPanel";

    FlatStyle() : QProxyStyle("fusion") {}

    QIcon standardIcon(StandardPixmap icon, const QStyleOption* option, const QWidget* widget) const override;
    int pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const override;
    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* returnData) const override;
    QSize sizeFromContents(ContentsType type, const QStyleOption* option, const QSize& size,
                           const QWidget* widget) const override;
    QRect subElementRect(SubElement element, const QStyleOption* option,
                         const QWidget* widget) const override;
    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override;
    void drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                     const QWidget* widget) const override;
    void drawComplexControl(ComplexControl control, const QStyleOptionComplex* option, QPainter* painter,
                            const QWidget* widget) const override;

private:
    void drawToolButtonLabel(const QStyleOption& option, QPainter& painter, const QWidget* widget) const;
};

} // namespace serialglow
