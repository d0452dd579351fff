// Draws the page that the data are for.

const PAGES = { solve: distributionPage, stationary: distributionPage, passage: passagePage, study: studyPage };

const pageData = readData();
PAGES[pageData.kind](pageData);
