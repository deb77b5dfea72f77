#pragma once

#include "widgets/lcd_widget.h"
#include "widgets/segment_widget.h"
#include "widgets/terminal_widget.h"

#include <QStackedWidget>

namespace serialglow {

/// Shows any face, with the widget that suits it.
class FaceView final : public QStackedWidget {
public:
    explicit FaceView(QWidget* parent = nullptr);

    void setFace(const std::shared_ptr<const Face>& face);
    void setTheme(const Theme& theme);
    void setMark(std::optional<FacePosition> mark);
    void setElementHandler(const FaceWidget::ElementHandler& handler);

    SegmentWidget& segments() { return *segments_; }
    TerminalWidget& terminal() { return *terminal_; }

private:
    SegmentWidget* segments_ = new SegmentWidget;
    LcdWidget* lcd_ = new LcdWidget;
    TerminalWidget* terminal_ = new TerminalWidget;
    std::array<FaceWidget*, 3> all_{segments_, lcd_, terminal_};
};

/// The face as a picture of a fixed width, whatever the size of any window. Needs a QApplication.
QImage renderFace(const Face& face, const Theme& theme);
/// See FaceWidget::paintPicture.
void paintFace(QPainter& painter, QSize size, const Face& face, const Theme& theme);

} // namespace serialglow
