#include "app/window/tools/help/help_viewer.h"

#include <QFile>
#include <QMouseEvent>
#include <QRegularExpression>
#include <QTextBlock>
#include <QTextTable>

namespace serialglow {
namespace {

/// Qt's Markdown reader puts a table's text right against its lines.
void loosenTables(QTextDocument& document) {
    for (QTextFrame* frame : document.rootFrame()->childFrames()) {
        auto* table = qobject_cast<QTextTable*>(frame);
        if (table == nullptr)
            continue;
        QTextTableFormat format = table->format();
        format.setCellPadding(4);
        format.setCellSpacing(0);
        format.setBorderCollapse(true);
        format.setTopMargin(8);
        format.setBottomMargin(8);
        table->setFormat(format);
    }
}

/// It gives headings no anchors either. These are the names that links in the pages use.
void anchorHeadings(QTextDocument& document) {
    static const QRegularExpression punctuation("[^\\w -]");
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
        if (block.blockFormat().headingLevel() == 0)
            continue;
        QTextCursor cursor(block);
        cursor.movePosition(QTextCursor::NextCharacter, QTextCursor::KeepAnchor);
        QTextCharFormat anchor;
        anchor.setAnchor(true);
        anchor.setAnchorNames({block.text().toLower().remove(punctuation).replace(' ', '-')});
        cursor.mergeCharFormat(anchor);
    }
}

} // namespace

HelpViewer::HelpViewer() {
    setObjectName("helpViewer");
    setAccessibleName("Help page");
    setOpenLinks(false);
    document()->setDocumentMargin(16);
    connect(this, &QTextBrowser::sourceChanged, this, [this] {
        loosenTables(*document());
        anchorHeadings(*document());
    });
    connect(this, &QTextBrowser::anchorClicked, this, &HelpViewer::follow);
}

void HelpViewer::follow(const QUrl& link) {
    const QUrl page = source().resolved(link);
    // Links to source files and the like lead out of the built-in pages.
    if (page.scheme() != "qrc" || !page.path().endsWith(".md") || !QFile::exists(":" + page.path()))
        return;
    setSource(page, QTextDocument::MarkdownResource);
    if (page.hasFragment())
        scrollToAnchor(page.fragment());
}

void HelpViewer::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::BackButton)
        backward();
    else if (event->button() == Qt::ForwardButton)
        forward();
    else
        QTextBrowser::mousePressEvent(event);
}

QVariant HelpViewer::loadResource(int type, const QUrl& name) {
    constexpr int widestPicture = 640;
    if (type != QTextDocument::ImageResource)
        return QTextBrowser::loadResource(type, name);
    QImage picture =
        QImage(":/docs/images/" + name.fileName())
            .scaledToWidth(qRound(widestPicture * devicePixelRatioF()), Qt::SmoothTransformation);
    picture.setDevicePixelRatio(devicePixelRatioF());
    return picture;
}

} // namespace serialglow
