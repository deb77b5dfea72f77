#pragma once

#include "app/window/actions.h"
#include "app/window/banner.h"
#include "app/window/board_panel.h"
#include "app/window/session_thread.h"
#include "widgets/face_view.h"

namespace serialglow {

/// The middle of the window: the display, and around it only what the moment calls for.
class Stage final : public QWidget {
    Q_OBJECT

public:
    explicit Stage(const Actions& actions);

    void apply(const Update& update);
    /// Shows the display as it was at that row; null goes back to live.
    void showPast(const TrafficRow* row);
    void showMessage(const QString& text);
    enum class Weight : std::uint8_t {
        Symptom,
        Cause,    ///< It is not pushed aside by the warnings that follow from it.
        Foremost, ///< Likewise, and it takes the place of any other.
    };
    void showWarning(const QString& text, Weight weight);
    /// Which program was taken, and the like.
    void showRemark(const QString& text) { remark_->setMessage(text); }
    void setHint(const QString& text);
    /// `colour` is empty for each display's own.
    void setLook(std::optional<LedColour> colour, bool light);

    bool showsPast() const { return past_.has_value(); }
    Theme theme() const;
    QImage picture() const;
    BoardPanel& board() { return *board_; }

Q_SIGNALS:
    void speedChosen(double speed);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void refreshFace();
    void applyStatus(const SessionStatus& status);
    const DisplaySpec& shownDisplay() const;

    FaceView* view_ = new FaceView;
    Banner* pastBanner_;
    Banner* message_;
    Banner* remark_;
    QLabel* caption_ = plainLabel("caption", true);
    QLabel* hint_ = plainLabel("hint", true);
    QWidget* transport_ = new QWidget;
    QLabel* title_ = plainLabel("transportTitle");
    QComboBox* speed_ = makeCombo("speed", "Speed");
    QList<QWidget*> onlyForScenarios_;
    BoardPanel* board_ = new BoardPanel;

    std::shared_ptr<const Face> liveFace_;
    const DisplaySpec* liveDisplay_;
    std::optional<TrafficRow> past_;
    std::optional<LedColour> colour_;
    bool light_ = false;
    QString rootCause_;
    bool showsRootCause_ = false;
};

} // namespace serialglow
